@loops @entry-62
Feature: A count that starts below zero
  The BCT instruction subtracts one and branches unless the result is zero, so a negative count makes a loop that lasts
  for hours. The loop is enabled: the system still takes interruptions, answers commands and runs other jobs.
  The operator sees only a job that does not end. The PSW begins with 07, and the trace table shows the same few
  addresses of one job being interrupted and dispatched again. A time limit or the CANCEL command ends it.

  Background:
    Given a system with 1 processor

  Scenario: The operator cancels the job
    Given the program "COUNTER" from "loops/count-down.asm"
    And the program "HELLO" from "hello.asm"
    When job "LOOP1" runs "COUNTER"
    And job "JOB1" runs "HELLO"
    And the system runs for 2 seconds
    Then the system is in an enabled loop
    And processor 0 is in module "COUNTER"
    And the PSW of processor 0 is "078Dx000 00xxxxxx"
    And the trace table has an entry with:
      | type   | EXT     |
      | code   | 1004    |
      | module | COUNTER |
    And job "JOB1" ends with return code 0
    When the operator enters "CANCEL LOOP1"
    And the system runs until it settles
    Then job "LOOP1" abends with S222
    And the system is in an enabled wait
    And the history of job "LOOP1" matches its golden
    And the console matches its golden

  Scenario: A time limit ends the job
    Given the program "COUNTER" from "loops/count-down.asm"
    When job "LOOP1" runs "COUNTER" with a time limit of 2 seconds
    And the system runs until it settles
    Then job "LOOP1" abends with S322
    And the console shows "IEF450I LOOP1 COUNTER - ABEND S322 U0000"
    And the history of job "LOOP1" matches its golden

  @corrected
  Scenario: A test of the count avoids the loop
    Given the program "COUNTER" from "loops/count-down-corrected.asm"
    When job "LOOP1" runs "COUNTER" with a time limit of 2 seconds
    And the system runs until it settles
    Then job "LOOP1" ends with return code 0
    And the history of job "LOOP1" matches its golden
