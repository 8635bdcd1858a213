/**
 * A {@link judge.rules.PolicyRule} for each policy that can be assigned, with its naive model and
 * its known mistakes, and the scripts of moves on which models and classes are run.
 */
package judge.rules;
