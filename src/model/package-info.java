/**
 * Naive models of the rules, and what the graded tests do with them: compare a class with its
 * model, shrink a failure to a shortest sequence, and name the mistake.
 *
 * <p>There are two judges. That of managers is the classes named {@code Manager...} and {@code
 * Classic...}, with what they use. That of policies starts at {@link judge.policy.PolicyJudge}:
 *
 * <pre>
 * The rules     Rule, and its Readings, which combine into Dialects
 *               Model: OrderModel, ClockModel, RandomModel, each over Frames
 *               Walkthrough shows a model at work, for explain and the handout
 * The input     Scripts: every short Script of Moves, and SeededScripts, sorted into Suites
 *               Pins says which moves are legal
 * Running       PolicyUnderTest, from a PolicyLoader, sits in a SpiedPool (a PoolUnderTest)
 *               Referee plays a script on it, and notes a Run with its Faults and Situations
 * Judging       PolicyTests lists a test for each PolicyCheck, and PolicyJudge decides it from
 *               a Survey of all runs, or by RandomSpread, SharedState or PolicyCost
 * Telling       FaultShrinker shortens a fault, and FailureMessage shows it as a StepTable
 *               Diagnostician names the PolicyMistake, by MistakeModels or by symptoms
 * </pre>
 *
 * <p>Both judges share:
 *
 * <pre>
 * JUnit         GradedRunner, GradedTest, Named, GradedFailure, Settings
 * Class files   Rewriter and StandIns fix time and luck, and stop endless loops
 *               StaticResetter and StaticFields give each pool fresh static fields
 *               Prints and PrintRemover keep debug prints out of the way
 * Failures      Shrinker, StudentFrames, InProgress
 * Timing        Cost
 * </pre>
 */
package model;
