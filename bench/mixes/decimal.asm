* A pay calculation in packed decimal: 16 instructions a turn.
LOOP     CVD   3,DOUBLE
         ZAP   HOURS,DOUBLE+6(2)
         ZAP   PAY,RATE
         MP    PAY,HOURS
         SRP   PAY,64-2,5
         AP    TOTAL,PAY
         SP    TOTAL,TAX
         ZAP   SHARE,TOTAL
         DP    SHARE,PARTS
         CP    PAY,TAX
         UNPK  ZONED,PAY
         PACK  DOUBLE,ZONED
         CVB   5,DOUBLE
         MVC   LINE,PATTERN
         ED    LINE,PAY+3
         BCT   3,LOOP
         B     FINISH
RESULTS  DS    0D
DOUBLE   DC    D'0'
HOURS    DC    PL3'0'
RATE     DC    PL4'123456'
PAY      DC    PL8'0'
TOTAL    DC    PL8'0'
TAX      DC    PL4'4321'
SHARE    DC    PL10'0'
PARTS    DC    PL2'365'
ZONED    DC    ZL9'0'
LINE     DC    CL12' '
PATTERN  DC    X'4020206B2020206B2021204B'
