@overlays @entry-44
Feature: A free queue element is overlaid
  GETMAIN finds free storage through a chain of small blocks. When a pointer in it is overlaid, the next request
  takes a program check inside the supervisor. GETMAIN's recovery routine cuts the chain at the damage, and notes
  what it did in the LOGREC record: code F2 means a bad pointer to a free queue element.

  Scenario: The chain is repaired and the repair is logged
    Given the program "GETTER" from "overlays/getmain-twice.asm"
    When job "JOB1" runs "GETTER"
    And the system runs until "GETTER.SECOND" is reached
    And "TCB(JOB1).TCBMSS.SPDQEPTR.DQFQEPTR.FQEPTR" is overlaid with "A(X'800000')"
    And the system runs until it settles
    Then the LOGREC buffer holds a software record with:
      | abend    | S0C4          |
      | SDWAMODN | CL8'IEAVGM00' |
      | SDWAREXN | CL8'IEAVGFRR' |
      | SDWAVRA  | X'F2000004'   |
    And recovery routine "GETTER.EXIT" retries at "GETTER.SECOND"
    And job "JOB1" ends with return code 0
    And the history of job "JOB1" matches its golden
