export type Fields = Record<string, unknown>;

export const isRecord = (value: object): value is Fields => {
  // Reading `constructor` first tells V8 the object's layout, and then the other answers are free.
  const { constructor } = value;
  if (Array.isArray(value)) return false;
  return (
    (constructor === Object && Object.getPrototypeOf(value) === Object.prototype) ||
    hasRootPrototype(value)
  );
};

/** Values from another realm, such as Jest's sandbox, have an `Object.prototype` of their own. */
function hasRootPrototype(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return (
    prototype === null ||
    (Object.getPrototypeOf(prototype) === null &&
      Object.prototype.hasOwnProperty.call(prototype, "isPrototypeOf"))
  );
}

export function isDate(value: object): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}
