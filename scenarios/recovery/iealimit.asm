* An installation's IEALIMIT exit, which allows no job more than 256K.
* Entry: key 0; R0 and R1 the region that the job asked for.
* Exit:  R1 the limit for all requests, R0 that for variable ones.
IEALIMIT CSECT
         USING IEALIMIT,15
         C     1,MOST
         BNHR  14
         L     1,MOST
         LR    0,1
         BR    14
MOST     DC    A(256*1024)
         END
