@locks @entry-35
Feature: OI and NI from two processors lose an update
  OI and NI fetch a byte, change it and store it back, and another processor can store into the same byte in
  between. Each program touches only its own bit, yet the other's change is wiped out. Nothing abends and nothing
  is recorded: a flag is simply wrong. Compare-and-swap does not have the gap.

  Scenario: Each job finds its own bit changed
    Given a system with 2 processors
    And the program "FLAGS" from "locks/flag-byte.asm"
    When job "JOB1" runs "FLAGS" authorized on processor 0 with parm "1"
    And job "JOB2" runs "FLAGS" authorized on processor 1 with parm "2"
    And the system runs until it settles
    Then job "JOB1" ends with return code 8
    And job "JOB2" ends with return code 8
    And the LOGREC buffer is empty
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: With compare-and-swap neither does
    Given a system with 2 processors
    And the program "FLAGS" from "locks/flag-byte-corrected.asm"
    When job "JOB1" runs "FLAGS" authorized on processor 0 with parm "1"
    And job "JOB2" runs "FLAGS" authorized on processor 1 with parm "2"
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
    And job "JOB2" ends with return code 0
