version: 1
sequences:
  - protein:
      id: A
      sequence: MKCAYIAKQRSSTCWELD
      msa: empty
  - ligand:
      id: B
      smiles: 'CC(=O)Oc1ccccc1C(=O)O'
constraints:
  - pocket:
      binder: B
      contacts: [[A, 5], [A, 15]]
properties:
  - affinity:
      binder: B
