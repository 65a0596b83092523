import {
  addOrUpdate,
  asImmutableArray,
  BufferList,
  castArray,
  castUp,
  createImmutableBytes,
  type ImmutableArray,
  type ImmutableBytes,
  toImmutableArray,
  tryCastArray,
  unsafeAsArray,
  update,
  updateAll,
} from "primkit";
import { expectTypeOf, test } from "vitest";

type Circle = { kind: "circle"; radius: number };
type Shape = Circle | { kind: "square"; side: number };

declare const plain: Shape[];
declare const readOnly: readonly Shape[];
declare const immutable: ImmutableArray<Shape>;
declare const circles: ImmutableArray<Circle>;
declare const circle: Circle;
declare function isCircle(shape: Shape): shape is Circle;

test("an immutable array is a read-only array, but not the other way round", () => {
  expectTypeOf(immutable).toExtend<readonly Shape[]>();
  expectTypeOf(immutable).not.toExtend<Shape[]>();
  expectTypeOf(plain).not.toExtend<ImmutableArray<Shape>>();
  expectTypeOf(readOnly).not.toExtend<ImmutableArray<Shape>>();
  expectTypeOf(toImmutableArray(new Set(plain))).toEqualTypeOf(immutable);
});

test("null and undefined pass through, and only when they may come in", () => {
  expectTypeOf(asImmutableArray(plain)).toEqualTypeOf(immutable);
  expectTypeOf(
    asImmutableArray(plain as Shape[] | null),
  ).toEqualTypeOf<ImmutableArray<Shape> | null>();
  expectTypeOf(unsafeAsArray(immutable)).toEqualTypeOf(plain);
  expectTypeOf(unsafeAsArray(immutable as ImmutableArray<Shape> | undefined)).toEqualTypeOf<
    Shape[] | undefined
  >();
});

test("casts change the item type, and never claim immutability", () => {
  expectTypeOf(castUp<Shape>(circles)).toEqualTypeOf(immutable);
  expectTypeOf(castUp<Shape>([circle])).toEqualTypeOf(readOnly);
  // @ts-expect-error not every shape is a circle
  castUp<Circle>(immutable);
  expectTypeOf(castArray(immutable, isCircle)).toEqualTypeOf(circles);
  expectTypeOf(tryCastArray(plain, isCircle)).toEqualTypeOf<readonly Circle[] | undefined>();
});

test("updates return the kind of array they were given", () => {
  expectTypeOf(update(plain, isCircle, () => circle)).toEqualTypeOf(plain);
  expectTypeOf(updateAll(readOnly, isCircle, () => circle)).toEqualTypeOf(readOnly);
  expectTypeOf(addOrUpdate(immutable, isCircle, circle)).toEqualTypeOf(immutable);
  // @ts-expect-error the item type cannot change
  update(plain, isCircle, () => "circle");
});

test("change sees what test proved, as the branch of a conditional would", () => {
  const doubled = updateAll(
    immutable,
    (shape) => shape.kind === "circle",
    (shape) => ({ kind: "square", side: shape.radius * 2 }),
  );
  expectTypeOf(doubled).toEqualTypeOf(immutable);
  // @ts-expect-error nothing proved that it is a circle
  update(plain, Boolean, (shape: Circle) => shape);
});

test("a literal that change returns is not widened", () => {
  expectTypeOf(update(immutable, isCircle, () => ({ kind: "square", side: 1 }))).toEqualTypeOf(
    immutable,
  );
});

test("updates work inside generic code", () => {
  const rename = <T extends { id: number; name: string }>(items: T[], id: number) =>
    updateAll(
      items,
      (item) => item.id === id,
      (item) => ({ ...item, name: "" }),
    );
  expectTypeOf(rename([{ id: 1, name: "" }], 1)).toEqualTypeOf<{ id: number; name: string }[]>();
});

test("immutable bytes have no mutators", () => {
  const bytes = createImmutableBytes(1, (buffer) => buffer.fill(1));
  expectTypeOf<keyof ImmutableBytes & ("set" | "fill" | "sort" | "reverse")>().toBeNever();
  expectTypeOf(bytes).toExtend<Iterable<number> & ArrayLike<number> & ArrayBufferView>();
  expectTypeOf(bytes.subarray(1)).toEqualTypeOf(bytes);
  expectTypeOf(unsafeAsArray(bytes)).toEqualTypeOf<Uint8Array>();
  // @ts-expect-error the bytes are read-only
  bytes[0] = 1;
});

test("a BufferList takes its item and view types from its buffer", () => {
  expectTypeOf(BufferList.wrap(plain).view()).toEqualTypeOf(plain);
  expectTypeOf(BufferList.wrap(new Uint8Array(1)).view()).toEqualTypeOf(new Uint8Array(1));
  expectTypeOf(BufferList.wrap(new BigInt64Array(1)).pop()).toEqualTypeOf<bigint | undefined>();
  expectTypeOf(BufferList.wrap(new Uint8Array(1))).toExtend<BufferList<number>>();
});
