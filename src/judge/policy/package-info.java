/**
 * The judge of policies. The {@code Referee} plays each script on the student's class, in a {@code
 * SpiedPool}. {@code VariantSearch} finds the variant of the rule that explains the runs best, and
 * {@link judge.policy.PolicyJudge} decides each test. A fault is shrunk, named, and put into words.
 */
package judge.policy;
