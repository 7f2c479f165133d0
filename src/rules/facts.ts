/** The questions that a predicate may ask of the state. Each is a function of `src/runtime/logic/facts.ts`. */
export type FactName = "featureEnabled";
