@overlays @entry-45
Feature: A move with a bad length overlays code
  The move itself succeeds. The job fails a second later, with 0C1 in a subroutine that has done nothing wrong, and
  by then nothing points to the move. When the job is run again with a storage alteration trap on the damaged
  instruction, the trap dumps the culprit in the act.

  Background:
    Given a system with 1 processor
    And the program "EDITOR" from "overlays/editor.asm"
    And job "EDIT1" runs "EDITOR"
    And the system runs for 500 milliseconds

  Scenario: The abend is far from its cause
    When "EDITOR.LENGTH" is overlaid with "H'12'"
    And the system runs until it settles
    Then job "EDIT1" abends with S0C1
    And "EDITOR.PRINT" contains "X'00000000'"
    And the history of job "EDIT1" matches its golden

  Scenario: A SLIP trap catches the move
    When "EDITOR.LENGTH" is overlaid with "H'12'"
    And the operator enters "SLIP SET,SA,ID=MOVE,RANGE=PRINT,JOBNAME=EDIT1,END", where PRINT is "EDITOR.PRINT"
    And the system runs until it settles
    Then SLIP trap "MOVE" catches job "EDIT1" at "EDITOR.COPY"
    And the console shows, in this order:
      | IEA992I SLIP TRAP ID=MOVE MATCHED |
      | COMPLETE DUMP                     |
      | S0C1                              |
    When the latest SVC dump is opened
    Then IPCS "STATUS" shows "SLIP ID=MOVE"
    And IPCS "STATUS" shows "EDITOR"
