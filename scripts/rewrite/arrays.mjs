// What the rewritten code calls in place of `[]`, `map` and `flatMap`. Their results are all of one hidden class.

export function emptyArray$() {
  return [];
}

// The engine learns from the first arrays that a literal makes what the later ones will hold.
for (let count = 0; count < 30; count++) emptyArray$().push(null);

function isHole(array, index) {
  return array[index] === undefined && !(index in array);
}

export function map$(array, change) {
  const mapped = array.slice();
  for (let index = 0; index < mapped.length; index++) {
    if (!isHole(array, index)) mapped[index] = change(array[index], index, array);
  }
  return mapped;
}

export function flatMap$(array, change) {
  const mapped = emptyArray$();
  for (let index = 0, { length } = array; index < length; index++) {
    if (!isHole(array, index)) addFlat$(mapped, change(array[index], index, array));
  }
  return mapped;
}

export function addFlat$(array, added) {
  if (!Array.isArray(added)) array.push(added);
  else for (let index = 0; index < added.length; index++) if (!isHole(added, index)) array.push(added[index]);
}
