/** The building blocks of the generated types. Brands exist only for the compiler. */

declare const brand: unique symbol;

/** A handle is a `bigint` that only fits where its own type is expected. */
export type Handle<Name extends string> = bigint & { readonly [brand]: Name };

/** The type of `VK_NULL_HANDLE`, which fits every handle. */
export type NullHandle = bigint & { readonly [brand]: never };

/** An enumeration takes its own constants only. */
export type Enum<Name extends string> = number & { readonly [brand]: Name };

/** Flags take their own constants, and plain numbers too, because `A | B` is one. */
export type Flags<Name extends string> = number & { readonly [brand]?: Name };

/** The constants of 64-bit flags are `bigint`s. */
export type Bits64<Name extends string> = bigint & { readonly [brand]?: Name };
export type Flags64<Name extends string> = Bits64<Name> | Flags<Name>;

/** A type that the input mentions but does not define. Any value fits, and nothing is known about it. */
export type Opaque<Name extends string> = NonNullable<unknown> | { readonly [brand]: Name };

/** A 64-bit integer. It is always a `bigint` when it is returned. */
export type Int64 = number | bigint;

/** A `VkBool32`. It is always 0 or 1 when it is returned. */
export type Bool32 = number | boolean;

/** Untyped data. It is always a `Uint8Array` when it is returned. */
export type Bytes = ArrayBuffer | ArrayBufferView;

/** A pointer that the API does not look through: an address, or memory to take the address of. */
export type Address = number | bigint | Bytes;

/** A struct in a `pNext` chain, where `sType` is what tells which one it is. */
export type Link<T> = T extends { sType?: infer S } ? T & { sType: S } : never;

/** A value as a command returns it: every member is there, and numbers have one representation. */
export type Filled<T> = symbol extends T
  ? T
  : [T] extends [bigint | null]
    ? NonNullable<T>
    : bigint extends T
      ? Extract<T, bigint>
      : [T] extends [Bool32]
        ? Exclude<T, boolean>
        : FilledObject<T>;

type FilledObject<T> = T extends Bytes
  ? Uint8Array
  : T extends string | number | bigint | null | ((...args: never) => unknown)
    ? T
    : T extends ArrayLike<infer Element>
      ? Filled<Element>[]
      : { -readonly [K in keyof T]-?: Filled<Exclude<T[K], undefined>> };

/** What may be in the `pNext` chain of an output struct. */
export type ChainOf<T> = T extends { pNext?: readonly (infer L)[] | null } ? L : never;

/** Asks for the structs of an output chain by their `sType`. */
export type ChainRequest<T> = readonly LinkRequest<ChainOf<T>>[];

type LinkRequest<L> = L extends { sType: infer S } ? Partial<L> & { readonly sType: S } : never;

/** The members of an output struct that the caller sets, with the chain to fill. */
export type OutputRequest<T, Chain> = Partial<Omit<T, "pNext">> & { readonly pNext?: Chain };

/** An output struct whose `pNext` has the structs that were asked for, in the same order. */
export type FilledChain<T, Chain extends readonly unknown[]> = Filled<Omit<T, "pNext">> & {
  pNext: { -readonly [I in keyof Chain]: FilledLink<ChainOf<T>, Chain[I]> };
};

type FilledLink<L, Request> = Request extends { sType: infer S }
  ? Filled<Omit<Extract<L, { sType: S }>, "pNext">>
  : never;
