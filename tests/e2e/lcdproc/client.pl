# The way that IO::LCDproc's manual uses it: client.pl PORT. It prints the size, and stays.
use strict;
use warnings;
use IO::LCDproc;

my $client = IO::LCDproc::Client->new(name => 'perl', host => '127.0.0.1', port => $ARGV[0]);
my $screen = IO::LCDproc::Screen->new(name => 'screen', heartbeat => 'off');
my $title = IO::LCDproc::Widget->new(name => 'title', type => 'title');
my $text = IO::LCDproc::Widget->new(name => 'text', align => 'center', xPos => 1, yPos => 2);
my $bar = IO::LCDproc::Widget->new(name => 'bar', type => 'hbar', xPos => 1, yPos => 3);

$client->add($screen);
$screen->add($title, $text, $bar);
$client->connect();
$client->initialize();
$screen->set_prio('foreground');
$title->set(data => 'From Perl');
$text->set(data => "K\xf6ln");
$bar->set(data => 17);
STDOUT->autoflush(1);
print "$client->{width}x$client->{height}\n";
sleep;
