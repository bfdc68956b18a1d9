# The idioms of Perl programs. ../idioms.py describes the requests, the roles and the traits.
# An idiom is a mode for open() and a step, which returns undef if it fails.
use strict;
use warnings;
use IO::Handle;
use IO::Select;

my $file;

sub written { return $_[0] ? '' : undef }

sub slurp {
	local $/;
	my $text = <$file>;
	return $file->error ? undef : $text // '';
}

sub read_once {
	my $text;
	return defined(sysread $file, $text, 16384) ? $text : undef;
}

sub print_and_flush { return written(print({$file} $_[0]) && $file->flush) }

sub next_line { return scalar <$file> }

sub select_and_read { return IO::Select->new($file)->can_read ? read_once() : undef }

my @idioms = (
	['print-close', 'write', '>', sub { written(print {$file} $_[0]) }],
	['print-flush', 'write held', '>', \&print_and_flush],
	['print-append', 'write held appends', '>>', \&print_and_flush],
	['syswrite', 'write held', '>', sub { written(syswrite $file, $_[0]) }],
	['sysseek-syswrite', 'write held rewinds', '+<',
		sub { written(sysseek($file, 0, 0) && syswrite($file, $_[0])) }],
	['truncate-print', 'write held rewinds', '>',
		sub { seek($file, 0, 0) && truncate($file, 0) ? print_and_flush(@_) : undef }],

	['slurp', 'read', '<', \&slurp],
	['seek-slurp', 'read held', '<', sub { $file->clearerr; seek($file, 0, 0); slurp() }],
	['sysseek-sysread', 'read held', '<', sub { sysseek($file, 0, 0); read_once() }],

	['readline', 'follow', '<', \&next_line],
	['can_read', 'follow', '<', \&select_and_read],

	['ask-readline', 'ask', '+<', sub { defined print_and_flush(@_) ? next_line() : undef }],
	['ask-can_read', 'ask', '+<', sub { syswrite($file, $_[0]) ? select_and_read() : undef }],

	['has_exception', 'watch', '<', sub {
		IO::Select->new($file)->has_exception if length $_[0];
		sysseek($file, 0, 0);
		read_once();
	}],
);

STDOUT->autoflush;
print "$_->[0] $_->[1]\n" for @idioms;
print "\n";

my $idiom;
while (my $request = <STDIN>) {
	my ($verb, $argument, $path) = split ' ', $request;
	my $result;

	if ($verb eq 'open') {
		($idiom) = grep { $_->[0] eq $argument } @idioms;
		$result = written(open $file, $idiom->[2], $path);
	} elsif ($verb eq 'step') {
		$result = $idiom->[3]->(pack 'H*', $argument // '');
	} else {
		$result = written(close $file);
	}
	print defined $result ? 'ok ' . unpack('H*', $result) : 'error ' . ($! + 0), "\n";
}
