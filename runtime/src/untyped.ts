/** The contents of a collection that is typed `any`, which would otherwise come out as `unknown`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as reading it directly gives
export type Untyped = any;
