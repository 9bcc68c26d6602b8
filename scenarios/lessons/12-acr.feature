Feature: Alternate CPU recovery
  A processor dies under one job, while another job can run
  nowhere else.

  Scenario: The surviving processor clears up
    Given a system with 2 processors
    And the program "FORECAST":
      """
      FORECAST CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING FORECAST,R12
               L     R3,COUNT
      NEXT     BCT   R3,NEXT
               RETURN (14,12),RC=0
      COUNT    DC    F'100000'
               END
      """
    And the program "CRYPTO":
      """
      CRYPTO   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING CRYPTO,R12
               STIMER WAIT,BINTVL=MOMENT
               RETURN (14,12),RC=0
      MOMENT   DC    F'50'
               END
      """
    And the program "ROSTER":
      """
      ROSTER   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING ROSTER,R12
               L     R3,COUNT
      NEXT     BCT   R3,NEXT
               RETURN (14,12),RC=0
      COUNT    DC    F'100000'
               END
      """
    When job "KEYS" runs "CRYPTO" on processor 1
    And job "SHIFTS" runs "ROSTER" on processor 0
    And the system runs for 20 milliseconds
    And job "WEATHER" runs "FORECAST"
    And the system runs until "FORECAST.NEXT" is reached for the 5000th time on processor 1
    And processor 1 check-stops
    And the system runs for 2 seconds
    Then the console shows "IEA858E"
    And job "WEATHER" abends with S0F3
    And job "KEYS" abends with S072
    And job "SHIFTS" ends with return code 0
