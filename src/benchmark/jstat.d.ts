// The part of jStat that we use; it ships no types.
declare module "jstat" {
  const jStat: {
    readonly beta: { inv(share: number, alpha: number, beta: number): number };
    readonly normal: {
      cdf(value: number, mean: number, deviation: number): number;
      inv(share: number, mean: number, deviation: number): number;
    };
  };
  export default jStat;
}
