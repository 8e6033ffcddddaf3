import akka.actor.typed.{ActorSystem, Behavior}
import akka.actor.typed.scaladsl.Behaviors
import io.drl.akka.DRL

object Example {
  // Plain Akka: an actor for each job, which nobody stops.
  val service: Behavior[Int] = Behaviors.receive { (context, job) =>
    context.spawn(Behaviors.ignore[Int], s"job-$job") ! job
    Behaviors.same
  }

  def main(args: Array[String]): Unit = {
    val system = ActorSystem(DRL.setupAll(service), "example")
    (1 to 500).foreach(system ! _)
    while (DRL.get(system).stats.collectedActors < 500)
      Thread.sleep(100) // a few seconds, until the JVM next collects
    println("500 forgotten actors were collected")
    system.terminate()
  }
}
