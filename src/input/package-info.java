/**
 * Reads users' text, CSV and parameters, however they were saved. A mistake in any of them is a
 * {@link input.BadInputException}.
 */
package input;
