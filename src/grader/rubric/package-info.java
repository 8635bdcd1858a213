/** What is assigned, which tests judge it, what each test is worth, and the grade that results. */
package grader.rubric;
