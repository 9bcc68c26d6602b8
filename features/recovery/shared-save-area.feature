@recovery @entry-89
Feature: Two tasks share a save area
  A subroutine keeps its caller's registers in the save area that register 13 points to. If two tasks use the same area,
  all is well until one is preempted inside the subroutine. The other then overwrites what it saved, and it returns
  to the other task's code. Here the subtask runs into its parent's WAIT, and abends with 301 for an ECB already in use.

  Background:
    Given a system with 1 processor

  Rule: The subtask borrows its parent's save area

    Background:
      Given the macro "SUBSAVE":
        """
                 MACRO
                 SUBSAVE
                 LA    R13,SAVE
                 MEND
        """
      And the program "TWINS" from "recovery/shared-save-area.asm"

    Scenario: With a short call it works, by luck
      When job "JOB1" runs "TWINS"
      And the system runs until it settles
      Then job "JOB1" ends with return code 0
      And the history of job "JOB1" matches its golden

    Scenario: Preempted in a long call, the subtask returns into its parent's code
      When job "JOB1" runs "TWINS" with parm "LONG"
      And the system runs until it settles
      Then job "JOB1" ends with return code 8
      And "TWINS.ENDED" contains "X'40301000'"
      And the history of job "JOB1" matches its golden

  Rule: The subtask keeps the save area that ATTACH gave it

    @corrected
    Scenario: Preemption does no harm
      Given the macro "SUBSAVE":
        """
                 MACRO
                 SUBSAVE
                 MEND
        """
      And the program "TWINS" from "recovery/shared-save-area.asm"
      When job "JOB1" runs "TWINS" with parm "LONG"
      And the system runs until it settles
      Then job "JOB1" ends with return code 0
      And the history of job "JOB1" matches its golden
