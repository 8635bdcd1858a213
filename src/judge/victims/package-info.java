/**
 * The judge of a policy that comes inside another course's manager. It cannot call the policy, so
 * it watches which pins read the disk. A {@code Guess} is a rule's model, which predicts those
 * pins.
 */
package judge.victims;
