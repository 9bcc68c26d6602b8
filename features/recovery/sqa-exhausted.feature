@recovery @entry-81
Feature: The system queue area is exhausted
  The SQA holds the control blocks that every address space shares, and storage there belongs to nobody: it is not
  freed when its job ends. As a leak uses it up, the operator sees IRA100I and then IRA101I, no new job is
  started, and at last a request fails. The shortage outlives the job that caused it.

  Scenario: A leak brings two warnings and then an abend
    Given the program "SQALEAK" from "recovery/sqa-leak.asm"
    And the program "HELLO" from "hello.asm"
    When only 210K of SQA is left
    And job "JOB1" runs "SQALEAK" authorized
    And the system runs for 1 second
    And job "JOB2" runs "HELLO"
    And the system runs for 0.5 seconds
    Then the console shows "IRA100I SQA SHORTAGE"
    And job "JOB2" has not started
    When the system runs until it settles
    Then the console shows "IRA101I CRITICAL SQA SHORTAGE"
    And job "JOB1" abends with S80A
    And "CVT.CVTGDA.SQATHRS2" is on
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: A program that frees it causes no shortage
    Given the program "SQALEAK" from "recovery/sqa-leak-corrected.asm"
    When job "JOB1" runs "SQALEAK" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
    And the console does not show "IRA100I"
