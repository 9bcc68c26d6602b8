* A SPIE exit mends a field that is not packed, and has the failing
* instruction done again. The return code counts the repairs.
MENDER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING MENDER,R12
         SPIE  EXIT,(7)
         LR    R2,R1
         SR    R5,R5
UPDATE   AP    COUNT,=P'1'
         SPIE  MF=(E,(2))
         LR    R15,R5
         RETURN (14,12),RC=(15)
*
* Entry: R1 the PIE, and registers 3 to 13 as the program had them.
EXIT     ZAP   COUNT,=P'0'
         LA    R5,1(,R5)
         MVC   9(3,R1),=AL3(UPDATE) The address in the PIE's PSW
         BR    R14
*
COUNT    DC    PL4'0'
         LTORG
         END
