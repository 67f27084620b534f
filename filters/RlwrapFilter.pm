# Filters in Perl for keyline and rlwrap. docs/filters.md describes the interface.
package RlwrapFilter;

use strict;
use warnings;
use Exporter 'import';
use constant {
    TAG_INPUT                       => 0,
    TAG_OUTPUT                      => 1,
    TAG_HISTORY                     => 2,
    TAG_COMPLETION                  => 3,
    TAG_PROMPT                      => 4,
    TAG_HOTKEY                      => 5,
    TAG_SIGNAL                      => 6,
    TAG_WHAT_ARE_YOUR_INTERESTS     => 127,
    TAG_IGNORE                      => 251,
    TAG_ADD_TO_COMPLETION_LIST      => 252,
    TAG_REMOVE_FROM_COMPLETION_LIST => 253,
    TAG_OUTPUT_OUT_OF_BAND          => 254,
    TAG_ERROR                       => 255,
    REJECT_PROMPT                   => '_THIS_CANNOT_BE_A_PROMPT_',
    # Bits of RLWRAP_DEBUG.
    DEBUG_FILTERING    => 16,
    DEBUG_RANDOM_DELAY => 1024,
};

my %tags = map { $_ => __PACKAGE__->$_ } grep { /^TAG_/ } keys %RlwrapFilter::;
my %tag_names = reverse %tags;

our $VERSION = '0.48';
our @EXPORT  = qw(TAG_INPUT TAG_OUTPUT TAG_HISTORY TAG_COMPLETION TAG_PROMPT TAG_HOTKEY TAG_SIGNAL
    DEBUG_FILTERING DEBUG_RANDOM_DELAY);
our @EXPORT_OK = keys %tags;

my $is_wrapped = defined $ENV{RLWRAP_COMMAND_PID};

# ---- Messages ----

sub _handle {
    my ($name, $mode) = @_;
    our %handles;
    return $handles{$name} ||= do {
        open my $handle, "$mode&=", $ENV{"RLWRAP_${name}_FD"} or die "RLWRAP_${name}_FD: $!\n";
        binmode $handle;
        $handle;
    };
}

sub _is_ready {
    my ($handle, $direction, $timeout) = @_;
    vec(my $bits = '', fileno $handle, 1) = 1;
    return 0 < ($direction eq 'in' ? select $bits, undef, undef, $timeout : select undef, $bits, undef, $timeout);
}

# Exits at the end of the file.
sub read_patiently {
    my ($handle, $count) = @_;
    my $bytes = '';
    while (length $bytes < $count) {
        my $got = sysread $handle, $bytes, $count - length $bytes, length $bytes;
        die "reading a message: $!\n" unless defined $got or $!{EINTR};
        exit 0 if defined $got and $got == 0;
    }
    return $bytes;
}

sub write_patiently {
    my ($handle, $bytes) = @_;
    while (length $bytes) {
        # The program's terminal does not block.
        next unless _is_ready($handle, 'out', undef);
        my $written = syswrite $handle, $bytes;
        defined $written or $!{EINTR} or $!{EAGAIN} or die "writing a message: $!\n";
        substr $bytes, 0, $written || 0, '';
    }
    return;
}

sub _bytes {
    my $text = $_[0] // '';
    utf8::encode($text) if utf8::is_utf8($text);
    return $text;
}

# Without a wrapper, a message is a line such as "TAG_PROMPT in> ".
sub read_message {
    if ($is_wrapped) {
        my $pipe = _handle('INPUT_PIPE', '<');
        my ($tag, $size) = unpack 'C L', read_patiently($pipe, 5);
        return ($tag, substr read_patiently($pipe, $size), 0, -1);
    }
    my ($name, $text) = (readline(STDIN) // exit 0) =~ /^(\S*) ?(.*)/;
    return (name2tag(undef, $name), $text =~ s/\\t/\t/gr =~ s/\\n/\n/gr);
}

sub write_message {
    my ($tag, $text) = ($_[0], _bytes($_[1]) . "\n");
    return write_patiently(\*STDOUT, tag2name(undef, $tag) . " $text") unless $is_wrapped;
    return write_patiently(_handle('OUTPUT_PIPE', '>'), pack('C L', $tag, length $text) . $text);
}

sub out_of_band { return $_[0] > 128 }

sub merge_fields { return join '', map { sprintf '%08x%s', length, $_ } map { _bytes($_) } @_ }

sub split_rlwrap_message {
    my ($text, @fields) = @_;
    push @fields, substr $text, 0, hex(substr $text, 0, 8, ''), '' while length $text;
    return @fields;
}

# The wrapper has the terminal, so it is the one to print these.
$SIG{__WARN__} = sub { write_message(TAG_OUTPUT_OUT_OF_BAND, name() . ": $_[0]") };
$SIG{__DIE__}  = sub {
    # Inside an eval, or while compiling, which may be inside one.
    return if $^S // 1;
    local $SIG{__DIE__};
    write_message(TAG_ERROR, name() . ": $_[0]");
    exit 1;
};

# ---- The object ----

for my $field (
    (map { "${_}_handler" } qw(input echo output history prompt completion hotkey signal message)),
    qw(help_text cumulative_output previous_tag previous_message prompts_are_never_empty cloak_and_dagger_verbose)
    )
{
    no strict 'refs';
    *$field = sub {
        my $self = shift;
        $self->{$field} = shift if @_;
        return $self->{$field};
    };
}

sub new {
    my ($class, %settings) = @_;
    # unfinished_echo is undefined once the echo of the last line has come.
    my $self = bless { cumulative_output => '', previous_tag => -1, unfinished_echo => '' }, ref $class || $class;
    $self->$_($settings{$_}) for keys %settings;
    return $self;
}

sub name                 { return $0 =~ s{.*/}{}r }
sub running_under_rlwrap { return $is_wrapped }
sub prompt_rejected      { return REJECT_PROMPT }
sub tag2name             { return $tag_names{ $_[1] } // die "there is no tag $_[1]\n" }
sub name2tag             { return $tags{ $_[1] } // die "there is no tag $_[1]\n" }

sub command_line {
    my $line = $ENV{RLWRAP_COMMAND_LINE} // '';
    return wantarray ? split(' ', $line) : $line;
}

sub cwd {
    my $link = '/proc/' . ($ENV{RLWRAP_COMMAND_PID} // 'self') . '/cwd';
    return readlink($link) // die "$link: $!\n";
}

sub minimal_rlwrap_version {
    my ($self, $version) = @_;
    return $self->{minimal_rlwrap_version} unless defined $version;
    my ($needed, $present) = map { /(\d+(?:\.\d+)?)/ } $version, $ENV{RLWRAP_VERSION} // $VERSION;
    die "needs the protocol of rlwrap $version or later\n" if $needed > $present;
    return $self->{minimal_rlwrap_version} = $version;
}

sub send_output_oob             { return write_message(TAG_OUTPUT_OUT_OF_BAND, $_[1]) }
sub send_ignore_oob             { return write_message(TAG_IGNORE, $_[1]) }
sub tweak_readline_oob          { shift; return write_message(TAG_IGNORE, '@' . join '::', @_, "\n") }
sub add_to_completion_list      { shift; return write_message(TAG_ADD_TO_COMPLETION_LIST, join ' ', @_) }
sub remove_from_completion_list { shift; return write_message(TAG_REMOVE_FROM_COMPLETION_LIST, join ' ', @_) }

# What the program prints, up to the prompt, which is a pattern, or up to a silence.
sub vacuum_stale_message {
    my (undef, $prompt, $timeout) = @_;
    my $master = _handle('MASTER_PTY', '+<');
    my $answer = '';
    while (_is_ready($master, 'in', $timeout)) {
        sysread $master, $answer, 65536, length $answer or die "the program has ended\n";
        last if $answer =~ s/(?:$prompt)$//;
    }
    return $answer;
}

sub cloak_and_dagger {
    my ($self, $question, $prompt, $timeout) = @_;
    write_patiently(_handle('MASTER_PTY', '+<'), _bytes("$question\n"));
    $self->send_output_oob("cloak_and_dagger question: $question\n") if $self->{cloak_and_dagger_verbose};
    my $answer = $self->vacuum_stale_message($prompt, $timeout) =~ s/.*\n//r;
    $self->send_output_oob("cloak_and_dagger response: $answer\n") if $self->{cloak_and_dagger_verbose};
    return $answer;
}

sub run {
    my ($self) = @_;
    $self->send_output_oob("$self->{help_text}\n") if $self->{help_text} and not $ENV{RLWRAP_COMMAND_PID};
    while (1) {
        my ($tag, $message) = read_message();
        $self->_call('message', $message, $message, $tag);
        my $reply = $self->_reply($tag, $message);
        @$self{qw(previous_tag previous_message)} = ($tag, $message)
            unless out_of_band($tag) or $tag == TAG_PROMPT && $reply eq REJECT_PROMPT;
        write_message($tag, $reply);
    }
}

# ---- Handlers ----

sub _call {
    my ($self, $kind, $message, @arguments) = @_;
    my $handler = $self->{"${kind}_handler"} or return $message;
    local $_ = $message;
    return $handler->(@arguments);
}

sub _rewritten {
    my ($self, $kind, $text) = @_;
    return scalar($self->_call($kind, $text, $text)) // '';
}

my @kinds = qw(input output history completion prompt hotkey signal);

sub _reply {
    my ($self, $tag, $message) = @_;
    return $self->_interests($message) if $tag == TAG_WHAT_ARE_YOUR_INTERESTS;
    return $self->_output($message)    if $tag == TAG_OUTPUT;
    return $self->_prompt($message)    if $tag == TAG_PROMPT;
    return $message unless $kinds[$tag] and $self->{"$kinds[$tag]_handler"};
    return $self->_rewritten($kinds[$tag], $message) unless $tag == TAG_COMPLETION or $tag == TAG_HOTKEY;

    my @fields = split_rlwrap_message($message);
    my @reply  = $self->_call($kinds[$tag], join("\t", @fields), @fields);
    return merge_fields($tag == TAG_COMPLETION ? @fields[0, 1] : (), @reply);
}

sub _interests {
    my ($self, $told) = @_;
    for my $tag (0 .. length($told) - 1) {
        # An echo is known by the line that comes before it.
        my @handlers = ($kinds[$tag] // (), $tag == TAG_INPUT || $tag == TAG_OUTPUT ? 'echo' : ());
        substr $told, $tag, 1, 'y' if grep { $self->{"${_}_handler"} } @handlers;
    }
    return $told;
}

sub _output {
    my ($self, $text) = @_;
    $self->{cumulative_output} = $self->{unfinished_echo} = '' if $self->{previous_tag} == TAG_INPUT;
    my $echo = '';
    if (defined $self->{unfinished_echo}) {
        $self->{unfinished_echo} .= $text;
        (my ($line, $end), $text) = $self->{unfinished_echo} =~ /\A(.*?)(\r?\n)(.*)\z/s or return '';
        undef $self->{unfinished_echo};
        $echo = $self->_rewritten('echo', $line) . $end;
    }
    $self->{cumulative_output} .= $text;
    return $echo . $self->_rewritten('output', $text);
}

sub _prompt {
    my ($self, $prompt) = @_;
    return REJECT_PROMPT if $self->{prompts_are_never_empty} and $prompt eq '';
    my $whole = $self->{cumulative_output};
    $self->{cumulative_output} = substr $whole, 0, rindex($whole, "\n") + 1 if $ENV{RLWRAP_IMPATIENT};
    my $reply = $self->_rewritten('prompt', $prompt);
    $self->{cumulative_output} = $whole if $reply eq REJECT_PROMPT;
    return $reply;
}

1;
