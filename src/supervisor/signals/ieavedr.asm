* DSGNL: gives another processor an order.
* Entry: R0 the SIGP order, R1 its PCCA, R14 the return address.
* Exit:  R15 is 0 (accepted), 4 (busy), 8 (status in R0) or 12 (not
*        operational). R1 is changed.
IEAVEDR  MODULE
         LH    R1,PCCACPUA-PCCA(,R1)
         LR    R15,R0
         SIGP  R0,R1,0(R15)
         LA    R15,0
         BZR   R14
         LA    R15,8
         BCR   4,R14
         LA    R15,4
         BCR   2,R14
         LA    R15,12
         BR    R14
         MODEND IHAPCCA
         END
