@loops @entry-63
Feature: The restart key breaks a disabled loop
  A disabled loop takes no interruption, so on one processor the console is dead and CANCEL cannot even be typed.
  The restart key is the one thing that gets through. The looping work gets abend 071; its FRRs may clean up but not
  retry. The software record in LOGREC has the PSW and registers of the loop. A processor that is only spinning for
  another's lock passes the restart on to the holder.

  Scenario: The looping job abends and the system goes on
    Given a system with 1 processor
    And the program "SEARCH" from "loops/disabled-search.asm"
    When job "SYS1" runs "SEARCH" authorized
    And the system runs until "SEARCH.HELD" is reached
    And "SEARCH.LAST" is overlaid with the address of "SEARCH.FIRST"
    And the system runs for 0.2 seconds
    Then processor 0 is in module "SEARCH"
    And processor 0 holds the SALLOC lock
    When the operator presses restart on processor 0
    And the system runs until it settles
    Then recovery routine "SEARCH.FRR" sees:
      | SDWARKEY | on |
      | SDWACLUP | on |
      | SDWALDIS | on |
    And job "SYS1" abends with S071
    And "LOCK(SALLOC)" contains "F'0'"
    And the LOGREC buffer holds a software record for S071
    And the system is in an enabled wait
    And the history of job "SYS1" matches its golden

  Scenario: Pressed on the spinner, it reaches the holder
    Given a system with 2 processors
    And the program "SEARCH" from "loops/disabled-search.asm"
    And the program "HELLO" from "hello.asm"
    When job "SYS1" runs "SEARCH" authorized on processor 0
    And the system runs until "SEARCH.HELD" is reached
    And "SEARCH.LAST" is overlaid with the address of "SEARCH.FIRST"
    And job "JOB1" runs "HELLO"
    And the system runs for 0.2 seconds
    Then processor 1 is in module "IEAVELK"
    When the operator presses restart on processor 1
    And the system runs until it settles
    Then job "SYS1" abends with S071
    And job "JOB1" ends with return code 0
