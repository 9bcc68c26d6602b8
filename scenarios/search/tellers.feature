Feature: Two tellers add to one balance
  Both scenarios pass under `waitstate run`. Under `waitstate explore`, only the second does.

  Scenario: Load, add and store
    Given the macro "TELLER":
      """
               L     R2,BALANCE
               LA    R2,1(,R2)
               ST    R2,BALANCE
      """
    And the program "TELLERS" from "tellers.asm"
    When job "BANK" runs "TELLERS"
    And the system runs until it settles
    Then "TELLERS.BALANCE" contains "F'2'"

  Scenario: Compare and swap
    Given the macro "TELLER":
      """
               L     R2,BALANCE
      AGAIN    LA    R3,1(,R2)
               CS    R2,R3,BALANCE
               BNZ   AGAIN
      """
    And the program "TELLERS" from "tellers.asm"
    When job "BANK" runs "TELLERS"
    And the system runs until it settles
    Then "TELLERS.BALANCE" contains "F'2'"
