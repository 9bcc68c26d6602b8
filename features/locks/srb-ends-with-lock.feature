@locks @entry-28
Feature: An SRB ends while it holds a lock
  An SRB is a small unit of system work that ends by branching back to the dispatcher. If it still held a lock,
  nothing would ever release it, so the dispatcher abends it with 066. The operator sees the job that scheduled it
  fail. The LOGREC record has reason code 04 in register 15.

  Scenario: The dispatcher abends the SRB with 066, reason 04
    Given the program "SRBLOCK" from "locks/srb-keeps-lock.asm"
    When job "JOB1" runs "SRBLOCK" authorized
    And the system runs until it settles
    Then the LOGREC buffer holds a software record with:
      | abend    | S066         |
      | SDWASRBM | on           |
      | SDWAMODN | CL8'IEAVEDS0' |
    And IPCS "VERBEXIT LOGDATA" shows "00000004"
    And job "JOB1" abends with S066
    And the LOGREC buffer matches its golden

  @corrected
  Scenario: An SRB that releases its lock ends cleanly
    Given the program "SRBLOCK" from "locks/srb-keeps-lock-corrected.asm"
    When job "JOB1" runs "SRBLOCK" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
    And the LOGREC buffer is empty
