// A contract is a table of commands, their results and some events. The preload, the handlers' types and the validation all
// derive from it.
import type * as v from 'valibot';

/** What the renderer may ask for, and the payload that main accepts with each. */
export type Commands = Record<string, v.GenericSchema>;

type Result<Results, Command> = Command extends keyof Results ? Results[Command] : void;

export type HandlersOf<C extends Commands, Results> = {
  [K in keyof C]: (payload: v.InferOutput<C[K]>) => Result<Results, K> | Promise<Result<Results, K>>;
};

/** `window.smolder`. */
export type BridgeOf<C extends Commands, Results, Events> = {
  [K in keyof C]: (payload: v.InferOutput<C[K]>) => Promise<Result<Results, K>>;
} & {
  on<E extends keyof Events>(event: E, listener: (payload: Events[E]) => void): void;
};
