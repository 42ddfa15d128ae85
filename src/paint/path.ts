/** A reusable list of points: the first `length` entries of `x` and `y`. */
export class Path {
  x = new Float64Array(64);
  y = new Float64Array(64);
  length = 0;

  /** Sets the length, keeping the existing points. */
  resize(length: number): void {
    if (length > this.x.length) {
      const { x, y } = this;
      this.x = new Float64Array(2 * length);
      this.y = new Float64Array(2 * length);
      this.x.set(x);
      this.y.set(y);
    }
    this.length = length;
  }

  add(x: number, y: number): void {
    this.resize(this.length + 1);
    this.x[this.length - 1] = x;
    this.y[this.length - 1] = y;
  }
}
