@overlays @entry-38
Feature: A store through a zero pointer
  A zero pointer leads to the processor's own low storage, and a program in key 0 is allowed to store anywhere.
  Low-address protection makes an exception of the first 512 bytes, so the culprit is caught in the act, with abend 0C4.
  Without it the store succeeds and the culprit ends normally. The system fails later, under some other job, and
  the only evidence is the damage: here, zeros where the program check's new PSW should be.

  Background:
    Given a system with 1 processor
    And a loop is 1 second without progress
    And the program "TOTALS" from "overlays/clear-totals.asm"
    And the program "HELLO" from "hello.asm"

  Scenario: With low-address protection, the culprit abends at once
    When job "SYS1" runs "TOTALS" authorized
    And the system runs until "TOTALS.FIND" is reached
    And "TOTALS.POINTER" is overlaid with "A(0)"
    And the system runs until it settles
    And job "JOB1" runs "HELLO"
    And the system runs until it settles
    Then job "SYS1" abends with S0C4
    And the console shows "IEF450I SYS1 TOTALS - ABEND S0C4 U0000"
    And the trace table has an entry with:
      | type   | PGM    |
      | code   | 4      |
      | module | TOTALS |
    And "PSA(0).FLCPNPSW" does not contain "XL8'00'"
    And job "JOB1" ends with return code 0
    And the history of job "SYS1" matches its golden
    And the trace table matches its golden

  Scenario: Without it, an innocent job takes the system down later
    Given low-address protection is off
    When job "SYS1" runs "TOTALS" authorized
    And the system runs until "TOTALS.FIND" is reached
    And "TOTALS.POINTER" is overlaid with "A(0)"
    And the system runs until it settles
    Then job "SYS1" ends with return code 0
    And "PSA(0).FLCPNPSW" contains "XL8'00'"
    And the system is in an enabled wait
    When job "JOB1" runs "HELLO"
    And the system runs until it settles
    Then the system is in a disabled loop
    And job "JOB1" has not ended
    And the LOGREC buffer is empty
    And the history of job "SYS1" matches its golden
    And the history of job "JOB1" matches its golden
