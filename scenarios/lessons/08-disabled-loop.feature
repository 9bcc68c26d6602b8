Feature: A disabled loop
  A privileged program turns interruptions off and follows a
  chain, whose last element has been made to point back into it.

  Scenario: A chain that has no end
    Given a system with 1 processor
    And the program "SCANNER":
      """
      SCANNER  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING SCANNER,R12
               MODESET KEY=ZERO,MODE=SUP
               STNSM MASKS,X'FC'      Disable
      START    LA    R2,ONE
      NEXT     ICM   R2,15,0(R2)      Zero ends the chain
               BNZ   NEXT
               SSM   MASKS
               MODESET KEY=NZERO,MODE=PROB
               RETURN (14,12),RC=0
      ONE      DC    A(TWO),CL12'ONE'
      TWO      DC    A(THREE),CL12'TWO'
      THREE    DC    A(FOUR),CL12'THREE'
      FOUR     DC    A(0),CL12'FOUR'
      MASKS    DC    X'00'
               END
      """
    When job "AUDIT" runs "SCANNER" authorized
    And the system runs until "SCANNER.START" is reached
    And "SCANNER.FOUR" is overlaid with the address of "SCANNER.TWO"
    And the operator enters "D A,L"
    And the system runs for 3 seconds
    Then the system is in a disabled loop
    And the console does not show "IEE102I"
