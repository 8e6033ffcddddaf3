import akka.actor.typed.{ActorRef, Behavior}
import akka.actor.typed.scaladsl.Behaviors
import io.drl.akka.{DRL, Refob}
import scala.concurrent.duration._
import scala.util.{Failure, Success}

object Shouting {
  final case class Job(text: String, replyTo: Refob[String])

  val worker: Behavior[Job] = Behaviors.receiveMessage { job =>
    job.replyTo ! job.text.toUpperCase
    Behaviors.same
  }

  sealed trait Command
  final case class Shout(text: String) extends Command
  private final case class Done(result: String) extends Command

  def manager(screen: ActorRef[String]): Behavior[Command] = DRL.setup { context =>
    Behaviors.receiveMessage {
      case Shout(text) =>
        val helper = context.spawnAnonymous(worker) // a Refob[Job]; the worker is stopped once it has answered
        context.askAsTry[Job, String](classOf[String], helper, 30.seconds, Job(text, _), {
          case Success(result) => Done(result)
          case Failure(error)  => Done(error.getMessage)
        })
        Behaviors.same
      case Done(result) =>
        screen ! result
        Behaviors.same
    }
  }
}
