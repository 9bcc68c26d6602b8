@overlays @entry-37
Feature: The program new PSW is overlaid
  Every program check, even a harmless page fault, loads the PSW at location 68. If that now points at something
  that is no instruction, the result is another program check, and so on for ever. The console is dead. In a dump,
  the program old PSW points just past the same place as the new one.

  Scenario: The next page fault becomes a loop of program checks
    Given a system with 1 processor
    And a loop is 1 second without progress
    And the program "HELLO" from "hello.asm"
    When job "JOB1" runs "HELLO"
    And the system runs until "HELLO.TOUCH" is reached
    And "PSA(0)+6C" is overlaid with "A(X'600')"
    And the system runs until it settles
    Then the system is in a disabled loop
    And "PSA(0).FLCPICOD" contains "H'1'"
    And "PSA(0).FLCPOPSW+4" contains "A(X'602')"
    And the diagnosis is "overlaid-psw"
    And the history of job "JOB1" matches its golden
