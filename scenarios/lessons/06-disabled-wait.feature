Feature: A disabled wait
  One bit changes in the PSW that the processor loads at each
  supervisor call.

  Scenario: The next SVC stops the system
    Given a system with 1 processor
    And the program "LABELS":
      """
      LABELS   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING LABELS,R12
               WTO   'PRINTING LABELS'
               STIMER WAIT,BINTVL=MOMENT
      STORAGE  GETMAIN R,LV=4096
               RETURN (14,12),RC=0
      MOMENT   DC    F'50'
               END
      """
    When job "MAILING" runs "LABELS"
    And the system runs until "LABELS.STORAGE" is reached
    And bit 14 of "PSA(0).FLCSNPSW" flips
    And the system runs for 1 second
    Then the system is in a disabled wait
    And the diagnosis is "overlaid-psw"
