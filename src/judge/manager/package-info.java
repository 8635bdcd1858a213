/**
 * The judge of managers. A {@code ManagerRun} makes the same calls on a student's manager, through
 * a {@code ManagerRig}, and on a {@code ManagerModel}. The {@code ManagerJudge} compares the two
 * after each call. A difference is shrunk, named, and told as a {@code ManagerStory}.
 */
package judge.manager;
