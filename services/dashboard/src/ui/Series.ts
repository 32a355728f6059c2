export interface Series {
  name: string;
  points: (readonly [number, number])[];
  /** Whether the area under it is filled. */
  isGround?: boolean;
  /** Whether it is drawn on both sides of 0, with nothing between the two. */
  isMirrored?: boolean;
}
