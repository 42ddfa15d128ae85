interface AnyMap<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** `Map.prototype.getOrInsertComputed`, which older browsers lack. It works on a `WeakMap` too. */
export function getOrInsert<Key, Value>(
  map: AnyMap<Key, Value>,
  key: Key,
  compute: () => Value,
): Value {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key) as Value;
}
