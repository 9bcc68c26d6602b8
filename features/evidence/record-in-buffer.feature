@evidence @entry-90
Feature: The key LOGREC record is only in the buffer
  Recovery routines put their records in a buffer in storage, and a task writes them to SYS1.LOGREC later. If the
  error stops the system first, that task never runs, and a report from the data set says nothing of the one error
  that matters. In a stand-alone dump, always format the buffer: a record that has not been written is almost
  certainly about the problem.

  Scenario: The system hangs before the record is written
    Given a system with 1 processor
    And a loop is 0.2 seconds without progress
    And the program "COUNTER" from "locks/retry-keeps-lock.asm"
    When job "SYS1" runs "COUNTER" authorized
    And the system runs until "COUNTER.UPDATE" is reached
    And "COUNTER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    And the operator takes a stand-alone dump
    Then the system is in a disabled loop
    And the LOGREC buffer holds a software record for S0C7
    And the newest LOGREC record has not been written
    And IPCS "VERBEXIT LOGDATA" shows "SYS1"
    And the LOGREC buffer matches its golden
