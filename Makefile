# What SWI-Prolog's pack_install/2 runs. Everyone else uses ./run.sh.
.PHONY: all check install clean distclean

all:
	PLCOP_PACK_SWIPL="$$SWIPL" scripts/setup.sh

check install clean distclean:
	@:
