@acr @entry-23
Feature: A second processor fails
  ACR can deal with one failed processor at a time. Once it is complete, another may fail, down to the last. But a
  second failure while CSDACR is still FF is more than MVS can untangle: the operator sees IEA856W, and the system
  ends in disabled wait 050. In a dump, LCCADCPU and LCCARCPU say which processor had failed first, and which was
  recovering it.

  Background:
    Given a system with 3 processors
    And the program "HELLO" from "hello.asm"

  Scenario: During ACR
    Given the program "COUNTER" from "recovery/counter.asm"
    When job "SYS1" runs "COUNTER" authorized on processor 2
    And the system runs until "COUNTER.UPDATE" is reached
    And processor 2 check-stops
    Then processor 2 is stopped
    When the system runs until "COUNTER.FRR" is reached
    Then "CSD.CSDACR" contains "X'FF'"
    When that processor check-stops
    And the system runs until it settles
    Then the system is in a disabled wait
    And the console shows "IEA856W ACR RECURSIVELY INVOKED"
    And the console does not show "IEA858E"
    And job "SYS1" has not ended

  Scenario: After ACR
    When processor 2 check-stops
    And the system runs until it settles
    And processor 0 check-stops
    And job "JOB1" runs "HELLO"
    And the system runs until it settles
    Then the console shows "IEA858E" twice
    And job "JOB1" ends with return code 0
    And the history of job "JOB1" matches its golden
