* The end of a page's transfer.
* Entry: SRB mode, R2 the IOSB, R14 the return address.
* Exit:  whatever was waiting for the page is ready. R9 is kept.
ILRCMP   MODULE
         BASE  R8
         LR    R10,R14
         LOCK  SALLOC
         PROTECT
         ASSIST completeTransfer
         UNPROTECT
         UNLOCK SALLOC
         BR    R10
ILRCMP01 SVCFRR
         LTORG
*
ILRASMVT CSECT
         DC    XL16'00'            The auxiliary storage anchors
         MODEND IHAFRRS
         END
