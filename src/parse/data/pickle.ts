// Python pickles of protocols 2 to 5, read as data. Nothing that a pickle names is ever looked up or run.
import { InputError } from "../../errors.js";
import { decodeBytes } from "../encoding.js";
import { Call, Global, plainData } from "./pickle-objects.js";
import type { DataValue } from "./values.js";

const [PROTO, STOP, NEWLINE] = [0x80, 0x2e, 10];

function damaged(what: string): InputError {
  return new InputError(`the pickle is cut short or damaged (${what})`, { remedy: "copy or write the file again" });
}

class Machine {
  readonly memo = new Map<number, unknown>();
  private readonly bytes: Uint8Array;
  private readonly outerStacks: unknown[][] = [];
  private stack: unknown[] = [];
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  take(length: number): Uint8Array {
    if (length < 0 || this.at + length > this.bytes.length) throw damaged("it ends early");
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  unsigned(size: number): number {
    return this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  signed(size: number): number {
    return this.take(size).reduceRight(
      (value, byte, k) => value * 256 + (k === size - 1 ? (byte << 24) >> 24 : byte),
      0,
    );
  }

  /** Bytes that follow their length. */
  counted(lengthSize: number): Uint8Array {
    return this.take(this.unsigned(lengthSize));
  }

  line(): string {
    return decodeBytes(this.take(this.bytes.indexOf(NEWLINE, this.at) + 1 - this.at)).trimEnd();
  }

  push(value: unknown): void {
    this.stack.push(value);
  }

  pop(count: number): unknown[] {
    if (this.stack.length < count) throw damaged("a value is missing");
    return this.stack.splice(this.stack.length - count);
  }

  get top(): unknown {
    return this.stack.at(-1);
  }

  mark(): void {
    this.outerStacks.push(this.stack);
    this.stack = [];
  }

  popToMark(): unknown[] {
    const [items, outer] = [this.stack, this.outerStacks.pop()];
    if (!outer) throw damaged("a mark is missing");
    this.stack = outer;
    return items;
  }

  append(items: readonly unknown[]): void {
    const { top } = this;
    if (Array.isArray(top)) for (const item of items) top.push(item);
  }

  setItems(items: readonly unknown[]): void {
    const { top } = this;
    if (top instanceof Map) for (let k = 0; k < items.length; k += 2) top.set(items[k], items[k + 1]);
  }

  call([callee, parameters]: readonly unknown[]): void {
    const call = new Call(callee, parameters);
    this.push(/^collections\.(OrderedDict|defaultdict)$/.test(call.name) ? new Map() : call);
  }

  build([state]: readonly unknown[]): void {
    if (this.top instanceof Call) this.top.state = state;
  }
}

/** By opcode, with the names of Python's pickletools. */
const STEPS: Readonly<Record<number, (machine: Machine) => unknown>> = {
  [PROTO]: (m) => m.take(1),
  149: (m) => m.take(8), // FRAME
  40: (m) => m.mark(), // MARK
  48: (m) => m.pop(1), // POP
  49: (m) => m.popToMark(), // POP_MARK
  50: (m) => m.push(m.top), // DUP
  78: (m) => m.push(null), // NONE
  136: (m) => m.push(true), // NEWTRUE
  137: (m) => m.push(false), // NEWFALSE
  74: (m) => m.push(m.signed(4)), // BININT
  75: (m) => m.push(m.unsigned(1)), // BININT1
  77: (m) => m.push(m.unsigned(2)), // BININT2
  138: (m) => m.push(m.signed(m.unsigned(1))), // LONG1
  139: (m) => m.push(m.signed(m.unsigned(4))), // LONG4
  71: (m) => m.push(new DataView(Uint8Array.from(m.take(8)).buffer).getFloat64(0)), // BINFLOAT
  140: (m) => m.push(decodeBytes(m.counted(1))), // SHORT_BINUNICODE
  88: (m) => m.push(decodeBytes(m.counted(4))), // BINUNICODE
  141: (m) => m.push(decodeBytes(m.counted(8))), // BINUNICODE8
  67: (m) => m.push(m.counted(1)), // SHORT_BINBYTES
  66: (m) => m.push(m.counted(4)), // BINBYTES
  142: (m) => m.push(m.counted(8)), // BINBYTES8
  150: (m) => m.push(m.counted(8)), // BYTEARRAY8
  41: (m) => m.push([]), // EMPTY_TUPLE
  133: (m) => m.push(m.pop(1)), // TUPLE1
  134: (m) => m.push(m.pop(2)), // TUPLE2
  135: (m) => m.push(m.pop(3)), // TUPLE3
  116: (m) => m.push(m.popToMark()), // TUPLE
  93: (m) => m.push([]), // EMPTY_LIST
  97: (m) => m.append(m.pop(1)), // APPEND
  101: (m) => m.append(m.popToMark()), // APPENDS
  143: (m) => m.push([]), // EMPTY_SET
  144: (m) => m.append(m.popToMark()), // ADDITEMS
  145: (m) => m.push(m.popToMark()), // FROZENSET
  125: (m) => m.push(new Map()), // EMPTY_DICT
  115: (m) => m.setItems(m.pop(2)), // SETITEM
  117: (m) => m.setItems(m.popToMark()), // SETITEMS
  148: (m) => m.memo.set(m.memo.size, m.top), // MEMOIZE
  113: (m) => m.memo.set(m.unsigned(1), m.top), // BINPUT
  114: (m) => m.memo.set(m.unsigned(4), m.top), // LONG_BINPUT
  104: (m) => m.push(m.memo.get(m.unsigned(1))), // BINGET
  106: (m) => m.push(m.memo.get(m.unsigned(4))), // LONG_BINGET
  99: (m) => m.push(new Global(m.line(), m.line())), // GLOBAL
  147: (m) => m.push(new Global(...(m.pop(2) as [unknown, unknown]))), // STACK_GLOBAL
  82: (m) => m.call(m.pop(2)), // REDUCE
  129: (m) => m.call(m.pop(2)), // NEWOBJ
  146: (m) => m.call(m.pop(3)), // NEWOBJ_EX
  81: (m) => m.call(m.pop(1)), // BINPERSID
  98: (m) => m.build(m.pop(1)), // BUILD
};

export function isPickle(bytes: Uint8Array): boolean {
  return bytes[0] === PROTO && bytes[1] >= 2 && bytes[1] <= 5;
}

/** Reads dicts, lists, numbers, text and NumPy or JAX arrays of numbers. Any other object becomes null. */
export function parsePickle(bytes: Uint8Array): DataValue {
  const machine = new Machine(bytes);
  for (let opcode = machine.unsigned(1); opcode !== STOP; opcode = machine.unsigned(1)) {
    if (!STEPS[opcode]) throw damaged(`opcode ${opcode} is unknown`);
    STEPS[opcode](machine);
  }
  return plainData(machine.pop(1)[0]);
}
