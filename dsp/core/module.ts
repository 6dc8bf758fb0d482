/** Every JavaScript runtime has this, but only the DOM's and Node's types declare it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: object };
};

export type Instance<Exports> = Exports & { memory: { buffer: ArrayBuffer } };

/** Gives a maker of instances. The module is compiled at the first one, so that importing this needs no WebAssembly. */
export function instancesOf<Exports>(bytes: readonly number[]): () => Instance<Exports> {
  let compiled: object | undefined;
  return () => {
    compiled ??= new WebAssembly.Module(new Uint8Array(bytes));
    // A copy, since V8 keeps the exports themselves in a hash table, and would search it at every call.
    return { ...new WebAssembly.Instance(compiled).exports } as Instance<Exports>;
  };
}
