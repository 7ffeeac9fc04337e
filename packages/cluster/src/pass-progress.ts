/** Progress through passes whose number is not known in advance: each takes a share of what is left. */
export class PassProgress {
  private taken = 0;
  private readonly report: (share: number) => void;

  constructor(report: (share: number) => void) {
    this.report = report;
  }

  /** Returns a function to call with each amount of the pass's `total` that is done. */
  begin(shareOfRest: number, total: number): (amount: number) => void {
    const start = this.taken;
    const share = (1 - start) * shareOfRest;
    this.taken += share;
    let done = 0;
    return (amount) => this.report(start + (share * (done += amount)) / total);
  }
}
