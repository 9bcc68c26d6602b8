* Asks the operator a question, and repeats the answer.
ASKER    CSECT
         SAVE  (14,12)
         LR    12,15
         USING ASKER,12
ASK      WTOR  'ENTER THE PAY DATE',ANSWER,L'ANSWER,ECB
         WAIT  ECB=ECB
         MVC   ECHO+4+9(L'ANSWER),ANSWER
         WTO   MF=(E,ECHO)
         RETURN (14,12),RC=0
ECB      DC    F'0'
ANSWER   DC    CL8' '
ECHO     WTO   'PAY DATE ........',MF=L
         END
