* The lock manager. SETLOCK finds its entries through IEAVELIT.
* Entry: key 0, supervisor state. R11 the lockword, R12 the lock's bit
*        in PSAHLHI, R14 the return address.
* Exit:  R13 the return code: 0 done, 4 already so, 8 held by another.
*        Only R11 to R14 change. Misuse is abend 073.
IEAVELK  MODULE
         ENTRY IEAVELKL,IEAVELKM,IEAVELKQ,IEAVELKC,IEAVELKT
*
* Spin locks. A caller that is already disabled enters 4 bytes in.
SPINOBT  STNSM PSAKMASK,X'FC'
         ASSIST obtainSpinLock
         BZR   R14
         ST    R14,PSALKR14
         ASSIST beginLockSpin
         BASE  R13
SPIN     LA    R14,250
POLL     CLC   0(4,R11),=F'0'
         BE    FREED
         BCT   R14,POLL
         WINDOW
         ASSIST testSpin           1: ACR is under way, 2: too long
         BZ    SPIN
         L     R14,=V(IEAVACRS)
         BC    4,CALL
         L     R14,=V(IEEVEXSN)
CALL     BALR  R14,R14
         B     SPIN
FREED    L     R14,PSALKR14
         ASSIST retrySpinLock
         BZR   R14
         B     SPIN                Another processor was quicker
*
SPINTRY  ASSIST trySpinLock
         BR    R14
SPINREL  ASSIST releaseSpinLock
         BR    R14
SPINRELD ASSIST releaseSpinLockDisabled
         BR    R14
SPINRELS ASSIST releaseSpinLocks   R11 has a bit for each
         BR    R14
*
* Suspend locks. Work that was suspended starts again at its entry.
IEAVELKL ASSIST obtainLocalLock
         BZR   R14
         ASSIST suspendForLocalLock
LOCALTRY ASSIST tryLocalLock
         BR    R14
LOCALREL ASSIST releaseLocalLock
         BR    R14
*
IEAVELKQ L     R11,PSALITA
         L     R11,0(,R11)
         LA    R11,CMSEQDQ-IEAVESLA(,R11)
IEAVELKM ASSIST obtainCmsLock
         BZR   R14
         ASSIST suspendForCmsLock
CMSTRY   ASSIST tryCmsLock
         BR    R14
CMSREL   ASSIST releaseCmsLock
         BR    R14
*
* The CML lock: another address space's local lock. R11 is its ASCB.
IEAVELKC ASSIST obtainCrossMemoryLock
         BZR   R14
         ASSIST suspendForCrossMemoryLock
CMLTRY   ASSIST tryCrossMemoryLock
         BR    R14
IEAVELKT DC    A(CMLTRY,IEAVELKC,LOCALREL)
         LTORG
*
* The system lock area. A suspend queue follows each CMS lockword.
IEAVESLA CSECT
DISP     DC    F'0',C'DISP'
SALLOC   DC    F'0',C'SALC'
SRM      DC    F'0',C'SRM '
CMSSMF   DC    2F'0',CL8'CMSSMF'
CMSEQDQ  DC    2F'0',CL8'CMSEQDQ'
CMS      DC    2F'0',CL8'CMS'
*
* The lock interface table, in the order that SETLOCK indexes it.
IEAVELIT CSECT
         SPINLIT DISP,1000
         SPINLIT 0,0100            IOSCAT: the caller has the lockword
         SPINLIT 0,0080            IOSUCB
         SPINLIT 0,0040            IOSLCH
         SPINLIT 0,0200            IOSYNCH
         SPINLIT 0,0020            TPNCB
         SPINLIT 0,0010            TPDNCB
         SPINLIT 0,0008            TPACBDEB
         SPINLIT 0,0800            ASM
         SPINLIT SALLOC,0400
         SPINLIT SRM,0004
         DC    A(CMS,2,CMSTRY),A(CMS,2,IEAVELKM),A(CMS,2,CMSREL)
         DC    A(0,1,LOCALTRY),A(0,1,IEAVELKL),A(0,1,LOCALREL)
         DC    A(X'1FFC',0,SPINRELS)
         MODEND
         END
