"""What a write to a path must keep. The tests of fqs, fqs-mpi and the Python package each mix these in."""

import contextlib
import glob
import os
import resource
import signal
import stat
import subprocess
import tempfile
import time
from pathlib import Path

OLD = b"old\n" * 30
NOBODY = 65534
# Without this folder the library cannot use nameless files, just as on NFS.
HIDE_DESCRIPTORS = """
#include <fcntl.h>
#include <string.h>
#include <unistd.h>
int access(const char *path, int mode) {
    return strcmp(path, "/proc/self/fd") ? faccessat(AT_FDCWD, path, mode, 0) : -1;
}
"""


def is_being_written(folder):
    for descriptor in glob.glob("/proc/[0-9]*/fd/*"):
        with contextlib.suppress(OSError):
            if os.readlink(descriptor).startswith(f"{folder}/") and os.stat(descriptor).st_size > len(OLD):
                return True
    return False


class Replacing:
    FORMAT = "csv"

    def command(self, path, size, format):
        """The arguments of a program that writes a fixed random matrix over GF(3), and fails if it cannot."""
        raise NotImplementedError

    def write(self, path, size=3, prefix=(), **options):
        command = [*prefix, *map(str, self.command(path, size, self.FORMAT))]
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        return subprocess.run(command, timeout=120, **options)

    def assert_written(self, path, size=3, **options):
        result = self.write(path, size, **options)
        self.assertEqual(result.returncode, 0, result.stderr)

    def assert_refused(self, path, cause, size=3, **options):
        result = self.write(path, size, **options)
        self.assertNotEqual(result.returncode, 0)
        self.assertIn(cause, result.stderr)

    def expected(self, size=3):
        with tempfile.TemporaryDirectory() as folder:
            self.assert_written(f"{folder}/new", size)
            return Path(folder, "new").read_bytes()

    def unprivileged(self):
        """What to put before a command, so that permissions bind it even if it is root's."""
        prefix = ["setpriv", "--bounding-set=-dac_override,-chown,-fowner"] if os.geteuid() == 0 else []
        if subprocess.run(["env", *prefix, "true"], capture_output=True).returncode:
            self.skipTest("root cannot give up its privileges here")
        return prefix

    def test_links_stay_links(self):
        os.mkdir("far")
        Path("far/old").write_bytes(OLD)
        links = {"to-old": "far/old", "dangling": "far/hop", "far/hop": "new"}
        for link, target in links.items():
            os.symlink(target, link)
        self.assert_written("to-old")
        self.assert_written("dangling")
        self.assertEqual({link: os.readlink(link) for link in links}, links)
        self.assertEqual([Path("far", name).read_bytes() for name in ("old", "new")], [self.expected()] * 2)
        self.assertEqual(sorted(os.listdir("far")), ["hop", "new", "old"])

    def test_a_link_to_standard_output_appends_to_the_log(self):
        os.symlink("/proc/self/fd/1", "stdout")
        Path("log").write_bytes(OLD)
        with open("log", "ab") as log:
            for _ in range(2):
                self.assert_written("stdout", stdout=log)
        self.assertEqual(Path("log").read_bytes(), OLD + 2 * self.expected())
        self.assertEqual((os.readlink("stdout"), sorted(os.listdir())), ("/proc/self/fd/1", ["log", "stdout"]))

    def test_hard_links_see_the_new_content(self):
        Path("out").write_bytes(OLD)
        os.link("out", "twin")
        for size in 300, 3:
            self.assert_written("out", size)
            self.assertEqual(Path("twin").read_bytes(), self.expected(size))
        self.assertEqual((os.stat("out").st_nlink, sorted(os.listdir())), (2, ["out", "twin"]))

    def test_the_owner_the_mode_and_the_attributes_stay(self):
        def described():
            about = os.stat("out")
            return about.st_uid, about.st_gid, about.st_mode, {x: os.getxattr("out", x) for x in os.listxattr("out")}

        Path("out").write_bytes(OLD)
        with contextlib.suppress(OSError):  # not every file system has them
            os.setxattr("out", "user.origin", b"the lab")
        if os.geteuid() == 0:
            os.chown("out", NOBODY, 0)
        os.chmod("out", 0o660)
        before, expected = described(), self.expected()
        for prefix in [], self.unprivileged():  # the second cannot give a new file that owner
            Path("out").write_bytes(OLD)
            self.assert_written("out", prefix=prefix)
            self.assertEqual((described(), Path("out").read_bytes(), os.listdir()), (before, expected, ["out"]))

    def test_a_private_file_does_not_inherit_its_folders_readers(self):
        Path("out").write_bytes(OLD)
        os.chmod("out", 0o640)
        if subprocess.run(["env", "setfacl", "-d", "-m", f"u:{NOBODY}:r", "."], capture_output=True).returncode:
            self.skipTest("setfacl is not installed, or this file system has no access control lists")
        self.assert_written("out")
        self.assertNotIn("system.posix_acl_access", os.listxattr("out"))
        self.assertEqual(Path("out").read_bytes(), self.expected())

    def test_a_new_file_follows_the_umask(self):
        self.assert_written("out", umask=0o027)
        self.assertEqual(stat.S_IMODE(os.stat("out").st_mode), 0o640)

    def test_the_files_permission_counts_and_not_its_folders(self):
        Path("read-only").write_bytes(OLD)
        Path("writable").write_bytes(OLD)
        os.chmod("read-only", 0o444)
        self.assert_refused("read-only", b"Permission denied", prefix=self.unprivileged())
        os.chmod(".", 0o555)
        self.addCleanup(os.chmod, ".", 0o700)
        self.assert_written("writable", prefix=self.unprivileged())
        self.assertEqual((Path("read-only").read_bytes(), Path("writable").read_bytes()), (OLD, self.expected()))

    def test_a_full_disk_is_named(self):
        self.assert_refused("/dev/full", b"No space left on device")

    def test_a_failed_write_keeps_the_old_file(self):
        def small_disk():  # MPI needs some megabytes for files of its own
            resource.setrlimit(resource.RLIMIT_FSIZE, (8 << 20, 8 << 20))
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)

        Path("out").write_bytes(OLD)
        self.assertNotEqual(self.write("out", 6000, preexec_fn=small_disk).returncode, 0)
        self.assertEqual((os.listdir(), Path("out").read_bytes()), (["out"], OLD))

    def test_a_signal_leaves_the_old_file_and_no_other(self):
        tools = tempfile.TemporaryDirectory()
        self.addCleanup(tools.cleanup)
        hiding = f"{tools.name}/hide.so"
        subprocess.run(
            ["cc", "-shared", "-fPIC", "-xc", "-", "-o", hiding], input=HIDE_DESCRIPTORS.encode(), check=True
        )
        Path("out").write_bytes(OLD)
        for number, preload in (signal.SIGTERM, ""), (signal.SIGTERM, hiding), (signal.SIGINT, hiding):
            with subprocess.Popen(
                [*map(str, self.command("out", 20000, "gap"))],
                env=os.environ | {"LD_PRELOAD": preload},
                stdin=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as writer:
                while writer.poll() is None and not is_being_written(os.getcwd()):
                    time.sleep(0.01)
                self.assertTrue(len(os.listdir()) == 2 or not preload)
                writer.send_signal(number)
            self.assertNotEqual(writer.returncode, 0)
            self.assertEqual((os.listdir(), Path("out").read_bytes()), (["out"], OLD))
