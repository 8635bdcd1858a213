/** What runs inside a starter: the student's commands, on the student's own classes. */
package student;
