/** A set of small numbers, one bit each. */
export type Bits = Uint32Array;

export const noBits = (capacity: number): Bits => new Uint32Array((capacity + 31) >>> 5);

export const hasBit = (bits: Bits, index: number): boolean => (bits[index >>> 5] & (1 << (index & 31))) !== 0;

export function setBit(bits: Bits, index: number): void {
  bits[index >>> 5] |= 1 << (index & 31);
}

export const unionOf = (a: Bits, b: Bits): Bits => a.map((word, i) => word | b[i]);

/** Keeps only the bits that `other` has too. @returns whether any was lost */
export function narrow(bits: Bits, other: Bits): boolean {
  let lost = 0;
  for (let i = 0; i < bits.length; i++) {
    lost |= bits[i] & ~other[i];
    bits[i] &= other[i];
  }
  return lost !== 0;
}
