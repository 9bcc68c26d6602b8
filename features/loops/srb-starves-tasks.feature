@loops @entry-68
Feature: An SRB that schedules itself starves the tasks
  SRBs are dispatched before any task. One that always schedules itself again therefore keeps a processor to
  itself, although no single run of it loops. With one processor no job moves and no command is answered, yet
  interruptions are taken. The trace table shows the same SRB dispatched over and over.

  Scenario: No task runs again, not even the console's
    Given a system with 1 processor
    And a loop is 1 second without progress
    And the program "AGAIN" from "loops/srb-again.asm"
    And the program "HELLO" from "hello.asm"
    When job "JOB1" runs "AGAIN" authorized
    And the system runs until "AGAIN.START" is reached
    And "AGAIN.COUNT" is overlaid with "F'0'"
    And the system runs for 0.01 seconds
    And job "JOB2" runs "HELLO"
    And the operator enters "D A,L"
    And the system runs until it settles
    Then the system is in an enabled loop
    And job "JOB2" has not started
    And the console does not show "IEE102I"
    And the trace table holds only "SRB" and "EXT 1004" entries
    And the console matches its golden
