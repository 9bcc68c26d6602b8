@acr @entry-20
Feature: A processor fails with the only path to a device
  Device 570 is cabled to processor 1 alone. When that processor dies, the running request ends with code 74, and its
  retry, like every later request, with 51: no path. EXCP shows 51 to the abnormal end appendage as 41, a permanent
  error. An appendage that asks for a retry whatever the code then loops, in SRB mode, through IECVPST and IECVEXCP.

  Background:
    Given a system with 2 processors
    And a loop is 0.2 seconds without progress
    And the DD "DISK" is on device 570
    And the program "APPEND" from "io/appendage.asm"

  Scenario: An appendage that retries every error loops
    When job "READ1" runs "APPEND" authorized with parm "RETRY"
    And the system runs until "APPEND.STARTED" is reached
    And the system runs for 2 milliseconds
    And processor 1 check-stops
    And the system runs for 0.1 seconds
    Then the first requests to device 570 end with IOSCOD 74, 51, 51, 51 then 51
    And the abnormal end appendage first sees IOBECBCC 7F, 41, 41, 41 then 41
    And "UCB(570).UCBIORST" is on
    And job "READ1" has not ended
    And the history of job "READ1" matches its golden

  @corrected
  Scenario: An appendage that accepts a permanent error lets the job end
    When job "READ1" runs "APPEND" authorized
    And the system runs until "APPEND.STARTED" is reached
    And the system runs for 2 milliseconds
    And processor 1 check-stops
    And the system runs until it settles
    Then the console shows "IEA004I DEVICE 570 HAS NO PATH LEFT"
    And the first requests to device 570 end with IOSCOD 74 then 51
    And "APPEND.ECB" contains "X'41'"
    And job "READ1" ends with return code 8
    And the history of job "READ1" matches its golden
