# Cases that need root, mounts of their own, or an ordinary user. Call these first in a case: the
# last two start it again from the top.
# shellcheck shell=sh

NOBODY=65534

is_root() {
	[ "$(id -u)" = 0 ]
}

needs_root() {
	is_root || skip "only root can $1"
}

# as_user UID GID COMMAND...
as_user() (
	uid=$1 gid=$2
	shift 2
	exec setpriv --reuid "$uid" --regid "$gid" --clear-groups "$@"
)

# What the case mounts from here on is seen by nobody else, and goes when the case does.
use_private_mounts() {
	needs_root 'make a mount namespace'
	if [ -z "${PRIVATE_MOUNTS-}" ]; then
		unshare --mount true || skip 'mount namespaces are not allowed here'
		PRIVATE_MOUNTS=yes exec unshare --mount --propagation private sh "$TOPIC" --inside "$CASE"
	fi

	# Our copies of other cases' mounts would keep their daemons alive after an umount.
	awk '$3 ~ /^fuse\.orbitalfs/ { print $2 }' /proc/self/mounts |
		xargs -r umount --lazy --no-canonicalize --no-mtab 2>/dev/null || true
}

# The rest of the case, daemon and simulator included, runs without privileges.
become_ordinary_user() {
	is_root || return 0
	use_private_mounts

	# Some machines keep /dev/fuse for root, and the checkout may be in root's home.
	mkdir dev source build
	mount -t tmpfs -o dev tmpfs dev
	mknod -m 666 dev/fuse c 10 229
	mount --bind dev/fuse /dev/fuse
	(cd "$SOURCE" && cp -r --parents tests/mount tests/rigs "$WORK/source")
	(cd "$BUILD" && cp --parents src/orbitalfs src/sim/orbitalfs-sim tests/mount/handle "$WORK/build")
	chown -R $NOBODY:$NOBODY "$WORK"

	BUILD=$WORK/build exec setpriv --reuid $NOBODY --regid $NOBODY --clear-groups \
		sh "$WORK/source${TOPIC#"$SOURCE"}" --inside "$CASE"
}

# become root|user
become() {
	if [ "$1" = root ]; then needs_root 'mount as root'; else become_ordinary_user; fi
}
