@locks @entry-32
Feature: An FRR retries, and nobody releases the lock
  When an FRR retries, the retry routine holds every lock that was held at the error: only percolation frees locks.
  A retry routine that forgets this runs on, disabled, and the next processor to want the lock spins until IEE331A.
  The lockword names a processor that is nowhere near the code that takes the lock. The clue is in the LOGREC
  buffer: a software record of the retry, which the system has had no chance to write.

  Background:
    Given a system with 2 processors
    And a spin is excessive after 0.2 seconds
    And the program "HELLO" from "hello.asm"

  Scenario: The next request for the lock spins
    Given the program "COUNTER" from "locks/retry-keeps-lock.asm"
    When job "SYS1" runs "COUNTER" authorized on processor 0
    And the system runs until "COUNTER.UPDATE" is reached
    And "COUNTER.COUNT" is overlaid with "C'    '"
    And job "JOB1" runs "HELLO"
    And the system runs for 0.5 seconds
    Then recovery routine "COUNTER.FRR" retries at "COUNTER.RETRY"
    And processor 0 holds the SALLOC lock
    And processor 0 is at "COUNTER.OTHER"
    And the console shows "IEE331A PROCESSOR (1)"
    And the LOGREC buffer holds a software record for S0C7
    And the history of job "SYS1" matches its golden

  @corrected
  Scenario: A retry routine that releases it does no harm
    Given the program "COUNTER" from "recovery/counter.asm"
    When job "SYS1" runs "COUNTER" authorized
    And the system runs until "COUNTER.UPDATE" is reached
    And "COUNTER.COUNT" is overlaid with "C'    '"
    And job "JOB1" runs "HELLO"
    And the system runs until it settles
    Then job "SYS1" ends with return code 4
    And job "JOB1" ends with return code 0
    And job "SYS1" holds nothing
